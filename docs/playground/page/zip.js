// A ZIP archive without compression, as in PKWARE's APPNOTE.TXT: each file after a header, then a
// directory of all files, then a record that says where the directory is.
"use strict";

const crcOfByte = Uint32Array.from({ length: 256 }, (_, byte) => {
  const polynomial = 0xedb88320;
  let crc = byte;
  for (let bit = 0; bit < 8; ++bit) crc = crc & 1 ? polynomial ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) crc = crcOfByte[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

// Numbers as bytes, the lowest first.
const twoBytes = (number) => [number & 0xff, (number >>> 8) & 0xff];
const fourBytes = (number) => [...twoBytes(number), ...twoBytes(number >>> 16)];

// `files` maps paths in ASCII to texts.
function zipOf(files) {
  const version = twoBytes(10);
  const firstOfJanuary1980 = twoBytes(0x21);
  const zeros = (count) => Array(count).fill(0);
  const parts = [];
  const directory = [];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const name = new TextEncoder().encode(path);
    const bytes = new TextEncoder().encode(text);
    // No flags, no compression and no time of day; so both sizes are the same. No extra field.
    const description = [...version, ...zeros(6), ...firstOfJanuary1980, ...fourBytes(crc32(bytes)),
      ...fourBytes(bytes.length), ...fourBytes(bytes.length), ...twoBytes(name.length), ...zeros(2)];
    const header = [...fourBytes(0x04034b50), ...description, ...name];
    // No comment, disk 0, and no attributes.
    directory.push(...fourBytes(0x02014b50), ...version, ...description, ...zeros(10), ...fourBytes(offset), ...name);
    parts.push(Uint8Array.from(header), bytes);
    offset += header.length + bytes.length;
  }
  const count = twoBytes(Object.keys(files).length);
  const end = [...fourBytes(0x06054b50), ...zeros(4), ...count, ...count, ...fourBytes(directory.length), ...fourBytes(offset), ...zeros(2)];
  return new Blob([...parts, Uint8Array.from(directory), Uint8Array.from(end)]);
}

// The client's side of a WebSocket (RFC 6455), for text messages. Node.js 20 has none.
"use strict";
const crypto = require("node:crypto");
const http = require("node:http");

const isFinal = 0x80;
const isMasked = 0x80;
const opcodes = { continuation: 0, text: 1 };
// A length byte with one of these values says that the length follows.
const inTwoBytes = 126;
const inEightBytes = 127;

// A client must mask what it sends. Any mask but zero will do.
function frameOf(text) {
  const mask = Buffer.from([1, 2, 3, 4]);
  const payload = Buffer.from(text).map((byte, index) => byte ^ mask[index % 4]);
  const isShort = payload.length < inTwoBytes;
  const length = Buffer.alloc(isShort ? 0 : payload.length <= 0xffff ? 2 : 8);
  if (length.length === 2) length.writeUInt16BE(payload.length);
  if (length.length === 8) length.writeBigUInt64BE(BigInt(payload.length));
  const lengthByte = isShort ? payload.length : length.length === 2 ? inTwoBytes : inEightBytes;
  return Buffer.concat([Buffer.from([isFinal | opcodes.text, isMasked | lengthByte]), length, mask, payload]);
}

// Where the payload of the first frame starts and ends, or null if it has not all arrived.
function payloadIn(bytes) {
  const start = { [inTwoBytes]: 4, [inEightBytes]: 10 }[bytes[1]] ?? 2;
  if (bytes.length < start) return null;
  const length = start === 2 ? bytes[1] : start === 4 ? bytes.readUInt16BE(2) : Number(bytes.readBigUInt64BE(2));
  return bytes.length < start + length ? null : { start, end: start + length };
}

// Gives a function that sends a message.
async function connect(url, onMessage) {
  const headers = { "Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": 13, "Sec-WebSocket-Key": crypto.randomBytes(16).toString("base64") };
  const socket = await new Promise((resolve, reject) => {
    http.get(url.replace(/^ws/, "http"), { headers }).on("upgrade", (_, upgraded) => resolve(upgraded)).on("error", reject);
  });
  let unread = Buffer.alloc(0);
  const pieces = [];
  socket.setNoDelay();
  // The browser cuts the connection when it ends, which the caller sees by its exit.
  socket.on("error", () => {});
  socket.on("data", (bytes) => {
    unread = Buffer.concat([unread, bytes]);
    for (let payload = payloadIn(unread); payload; payload = payloadIn(unread)) {
      const isData = (unread[0] & 0x0f) <= opcodes.text;
      if (isData) pieces.push(unread.subarray(payload.start, payload.end));
      if (isData && unread[0] & isFinal) onMessage(Buffer.concat(pieces.splice(0)).toString());
      unread = unread.subarray(payload.end);
    }
  });
  return (text) => socket.write(frameOf(text));
}

module.exports = { connect };

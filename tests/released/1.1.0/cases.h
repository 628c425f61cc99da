// version 1.1.0
// command minsynth synth fan.tlsf --jobs=1 --readable
// sha256 49e93511608ba8b8a0cf5ba29401b34d9c6d336d4083be2f35c2c27836024b66
/* Written by minsynth. Call cases_reset once, and then cases_step for each step. */
#ifndef cases_H
#define cases_H

enum { cases_Speed_OFF = 0, cases_Speed_SLOW = 1, cases_Speed_FAST = 2 };

typedef struct cases_inputs {
  _Bool go;
  signed level : 2; /* -2..1 */
  _Bool pair[2];
} cases_inputs;

typedef struct cases_outputs {
  unsigned speed : 2; /* enum Speed */
  _Bool alarm;
} cases_outputs;

typedef struct cases_state {
  unsigned state;
} cases_state;

void cases_reset(cases_state* state);
void cases_step(cases_state* state, const cases_inputs* in, cases_outputs* out);

#endif

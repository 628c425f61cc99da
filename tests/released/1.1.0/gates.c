// version 1.1.0
// command minsynth synth fan.tlsf --jobs=1 --engine=symbolic
// sha256 49e93511608ba8b8a0cf5ba29401b34d9c6d336d4083be2f35c2c27836024b66
/* Written by minsynth. Call controller_reset once, and then controller_step for each step. */

typedef struct controller_inputs {
  _Bool go;
  _Bool level_0;
  _Bool level_1;
  _Bool pair_0;
  _Bool pair_1;
} controller_inputs;

typedef struct controller_outputs {
  _Bool speed_0;
  _Bool speed_1;
  _Bool alarm;
} controller_outputs;

typedef struct controller_state {
  _Bool latch[3];
} controller_state;

void controller_reset(controller_state *state);
void controller_step(controller_state *state, const controller_inputs *in, controller_outputs *out);

void controller_reset(controller_state *state) {
  state->latch[0] = 0;
  state->latch[1] = 0;
  state->latch[2] = 0;
}

void controller_step(controller_state *state, const controller_inputs *in, controller_outputs *out) {
  const _Bool s0 = state->latch[0];
  const _Bool s1 = state->latch[1];
  const _Bool s2 = state->latch[2];
  const _Bool g0 = s0 && !s1;
  const _Bool g1 = !s2 && g0;
  const _Bool g2 = s0 && !g1;
  const _Bool g3 = in->pair_0 && g2;
  const _Bool g4 = in->level_1 && in->pair_1;
  const _Bool g5 = !g3 && !g4;
  out->speed_0 = g1;
  out->speed_1 = g2;
  out->alarm = !g5;
  state->latch[0] = in->go;
  state->latch[1] = g2;
  state->latch[2] = g1;
}

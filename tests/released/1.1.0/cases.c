// version 1.1.0
// command minsynth synth fan.tlsf --jobs=1 --readable
// sha256 49e93511608ba8b8a0cf5ba29401b34d9c6d336d4083be2f35c2c27836024b66
/* Written by minsynth. Call cases_reset once, and then cases_step for each step. */
#include "cases.h"

void cases_reset(cases_state *state) {
  state->state = 0;
}

void cases_step(cases_state *state, const cases_inputs *in, cases_outputs *out) {
  unsigned state_next = state->state;
  out->speed = cases_Speed_OFF;
  out->alarm = 0;

  switch (state->state) {
    case 0:
      out->speed = cases_Speed_OFF;
      out->alarm = in->pair[1] && in->level < 0;
      if (in->go) state_next = 1;
      break;
    case 1:
      out->speed = cases_Speed_SLOW;
      out->alarm = in->pair[1] && in->level < 0;
      if (!in->go) state_next = 0;
      else state_next = 2;
      break;
    case 2:
      out->speed = cases_Speed_FAST;
      out->alarm = (in->pair[1] && in->level < 0) || in->pair[0];
      if (!in->go) state_next = 0;
      break;
    default:
      state_next = 0;
      break;
  }

  state->state = state_next;
}

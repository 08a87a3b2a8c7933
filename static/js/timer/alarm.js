// Sounds are booked ahead on the audio clock, because a browser slows the timers of a hidden tab.

import { button } from "../dom.js";

const BOOKED_AHEAD_MS = 150_000;
// Each pip: seconds from the moment itself, its length, and its pitch.
const PIPS = {
  reading: [[-3, 0.1, 880], [-2, 0.1, 880], [-1, 0.1, 880], [0, 0.7, 1320]],
  warning: [[0, 0.25, 660], [0.4, 0.25, 660]],
};

const booked = new Map();
let audio;

// A browser lets a page sound only after someone has touched it.
function wake() {
  audio ??= new AudioContext();
  audio.onstatechange = () => sound([], 0); // its clock stands still while it sleeps, so book afresh
  if (audio.state !== "running") audio.resume();
}
for (const touch of ["click", "keydown"]) addEventListener(touch, wake, { capture: true });

export const isSilent = () => audio?.state !== "running";
export const soundButton = () => button("Turn the sound on", wake);

/** Have just these `alarms` sound, each `{at, kind}`. Call it as often as you like. */
export function sound(alarms, now) {
  const near = alarms.filter(({ at }) => at > now - 1000 && at < now + BOOKED_AHEAD_MS);
  const wanted = new Map(isSilent() ? [] : near.map((alarm) => [`${alarm.kind} ${alarm.at}`, alarm]));
  for (const [key, tones] of booked) {
    if (wanted.has(key)) continue;
    tones.forEach((tone) => tone.stop());
    booked.delete(key);
  }
  for (const [key, { at, kind }] of wanted) {
    if (booked.has(key)) continue;
    const wait = Math.max(0, (at - now) / 1000);
    const ahead = PIPS[kind].filter(([after]) => wait + after >= 0);
    booked.set(key, ahead.map(([after, length, pitch]) => pip(wait + after, length, pitch)));
  }
}

function pip(wait, length, frequency) {
  const tone = new OscillatorNode(audio, { frequency });
  tone.connect(new GainNode(audio, { gain: 0.4 })).connect(audio.destination);
  tone.start(audio.currentTime + wait);
  tone.stop(audio.currentTime + wait + length);
  return tone;
}

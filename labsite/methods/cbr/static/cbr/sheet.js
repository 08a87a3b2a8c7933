// A mould goes into the tank when its swell dial is first read, so that reading dates its soaking.

import followRing from "../js/sheet/proving-ring.js";

export default (sheet, grid) => {
  followRing(sheet, grid);
  const stamped = new Map(); // when this page dated each mould
  const clock = new Intl.DateTimeFormat("sv-SE", { timeZone: sheet.zone, dateStyle: "short", timeStyle: "short" });
  const HOUR = 3_600_000;

  function dating({ path, key, old, new: text }) {
    const [mould, now] = [String(path), sheet.serverNow()];
    if (key === "swell_start" && text && !old && !sheet.text(path, "soaked_from") && !sheet.text(path, "swell_end")) {
      stamped.set(mould, now);
      return [sheet.edit(path, "soaked_from", clock.format(now))];
    }
    if (key === "soaked_from") stamped.delete(mould);
    // Both dials within the hour were copied from paper, and say nothing of when the soaking began.
    if (key === "swell_end" && now - stamped.get(mould) < HOUR) return [sheet.edit(path, "soaked_from", "")];
    return [];
  }

  sheet.onTyped = (edit) => sheet.save([edit, ...dating(edit)]);
};

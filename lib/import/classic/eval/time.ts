import { Unconvertible } from './expression';
import { stringCode } from './literals';

/** JSONata for the present, in seconds since 1970. */
export const NOW = '$floor($millis() / 1000)';

/** One step of a time modifier, such as `-7d` or `@w1`. Weeks count from Sunday, 4 January 1970. */
const STEP = `function($t, $step) {(
  $g := $step.groups; $isSnap := $g[0] = "@";
  $count := ($g[0] = "-" ? -1 : 1) * ($g[1] = "" ? 1 : $number($g[1]));
  $unit := $contains($g[2], /^mon/) ? "M" : $substring($g[2], 0, 1);
  $seconds := $lookup({"s": 1, "m": 60, "h": 3600, "d": 86400, "w": 604800}, $unit);
  $months := $lookup({"M": 1, "q": 3, "y": 12}, $unit);
  $origin := $unit = "w" ? (3 + $number("0" & $g[3])) * 86400 : 0;
  $month := $number($fromMillis($t * 1000, "[Y]")) * 12 + $number($fromMillis($t * 1000, "[M]")) - 1;
  $start := function($m) { $toMillis($floor($m / 12) & "-" & ($m % 12 + 1), "[Y]-[M]") / 1000 };
  $seconds ? ($isSnap ? $t - ($t - $origin) % $seconds : $t + $count * $seconds)
    : $isSnap ? $start($month - $month % $months) : $t - $start($month) + $start($month + $count * $months)
)}`;

/** JSONata for `relative_time()`. The modifier may also be seconds or a date, as a picker gives. */
export function relativeTimeCode(time: string, modifier: string): string {
  return `($at := ${modifier};
    $contains($at, /^[\\d.]+$$/) ? $number($at)
    : $contains($at, /^\\d{4}-/) ? $toMillis($at) / 1000
    : $exists($at) ? $reduce([$match($at, /([-+@])(\\d*)([a-z]+)(\\d?)/)], ${STEP}, ${time}))`.replace(
    /\n */g,
    ' ',
  );
}

/** JSONata for `tostring(seconds, "duration")`, such as `1+02:03:04`. */
export function durationCode(seconds: string): string {
  return `($s := $floor(${seconds}); ($s >= 86400 ? $floor($s / 86400) & "+") & $fromMillis($s * 1000, "[H01]:[m01]:[s01]"))`;
}

const PICTURES = new Map(
  Object.entries({
    Y: '[Y0001]',
    y: '[Y01]',
    m: '[M01]',
    b: '[MNn,3-3]',
    B: '[MNn]',
    d: '[D01]',
    e: '[D]',
    a: '[FNn,3-3]',
    A: '[FNn]',
    H: '[H01]',
    I: '[h01]',
    M: '[m01]',
    S: '[s01]',
    p: '[PN]',
    z: '[Z0101]',
    F: '[Y0001]-[M01]-[D01]',
    T: '[H01]:[m01]:[s01]',
    Q: '[f001]',
    '3N': '[f001]',
    '3Q': '[f001]',
    '%': '%',
  }),
);

/** A format of `strftime()` as one of JSONata's pictures. */
export function pictureCode(format: string): string {
  const picture = format.replace(/%(\d?.)|[[\]]/g, (found, code?: string) => {
    const part = code === undefined ? found + found : PICTURES.get(code);
    if (part === undefined) throw new Unconvertible(`the time format ${found}`);
    return part;
  });
  return stringCode(picture);
}

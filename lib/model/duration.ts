export const DURATION = /^[1-9]\d*[smhdw]$/;

export type DurationText = `${number}${'s' | 'm' | 'h' | 'd' | 'w'}`;

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86400, w: 604800 };

export function secondsOf(duration: string): number {
  return Number(duration.slice(0, -1)) * (SECONDS[duration.slice(-1)] ?? Number.NaN);
}

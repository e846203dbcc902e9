import { withoutDefaults, type JsonObject } from '../../../model/json';
import type { Storage } from '../charts/chart';
import { compact, withDefaults } from '../objects';
import { expandColors, shortenColors } from './colors';

export function shortenVisualization(chart: Storage, stored: JsonObject, version: string) {
  const { required = {}, optional = {} } = chart;
  const short = shortenColors(chart.shorten?.(stored, version) ?? stored, version);
  return compact(withoutDefaults(withoutDefaults(short, required), optional));
}

export function expandVisualization(chart: Storage, short: JsonObject, version: string) {
  const stored = expandColors(withDefaults(short, chart.required ?? {}), version);
  return chart.expand?.(stored, version) ?? stored;
}

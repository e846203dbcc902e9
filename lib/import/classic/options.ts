import type { Json, JsonObject } from '../../model/json';
import { childrenOf, textOf, type XmlNode } from '../read/xml';
import type { Notes } from './notes';

export type Reader = (text: string) => Json | undefined;

/** A Simple XML option: its name in Studio, how to read it, and the value that both start from. */
export type Mapping = readonly [studioName: string, read: Reader, usual?: Json];

/** Values that ask for nothing that Studio does not do anyway. */
const IDLE = new Set(
  `charting.axisLabelsX.majorLabelStyle.overflowMode=ellipsisNone charting.axisY2.enabled=0
  charting.axisY2.enabled=false charting.axisY2.scale=inherit charting.chart.style=shiny
  charting.chart.style=minimal charting.axisLabelsX.majorLabelStyle.rotation=0 trellis.scales.shared=1
   dataOverlayMode=none refresh.display=progressbar
  refresh.display=none refresh.time.visible=false rowNumbers=false trellis.enabled=0 trellis.enabled=false trellis.size=medium wrap=true wrap=1
  list.wrap=1 table.wrap=1 type=list rowNumbers=0 maxLines=5 list.drilldown=none raw.drilldown=none
  table.drilldown=none table.sortDirection=asc`.split(/\s+/),
);

/** The `<option>` elements of a visualization. Those that nobody takes are listed. */
export class Options {
  readonly #left: Map<string, XmlNode>;

  constructor(node: XmlNode) {
    const given = childrenOf(node, 'option').filter((option) => textOf(option).trim());
    this.#left = new Map(given.map((option) => [option.attributes.name ?? '', option]));
  }

  take(name: string): string | undefined {
    return this.read(name, (text) => text);
  }

  /** Takes an option only if `read` understands its value. */
  read<T>(name: string, read: (text: string) => T | undefined): T | undefined {
    const option = this.#left.get(name);
    const value = option && read(textOf(option).trim());
    if (value !== undefined) this.#left.delete(name);
    return value;
  }

  /** Takes every option that matches, as meaning nothing here. */
  ignore(pattern: RegExp): void {
    for (const name of this.#left.keys()) if (pattern.test(name)) this.#left.delete(name);
  }

  /** Studio's options for all that `mappings` has, but for those at their usual value. */
  map(mappings: Readonly<Record<string, Mapping>>): JsonObject {
    const entries = Object.entries(mappings).map(([name, [studioName, read, usual]]) => {
      const value = this.read(name, read);
      return [studioName, value === usual ? undefined : value] as const;
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  listRest(notes: Notes): void {
    const rest = [...this.#left]
      .map(([name, option]) => ({ option, setting: `${name}=${textOf(option).trim()}` }))
      .filter(({ setting }) => !IDLE.has(setting));
    const settings = rest.map(({ setting }) => setting).join(', ');
    if (rest[0]) notes.add(rest[0].option, 'Options that were not converted', settings);
  }
}

/** Reads the given words, each as itself or, in `from:to`, as another. */
export function oneOf(...words: readonly string[]): (text: string) => string | undefined {
  const meanings = new Map(words.map((word) => [word.split(':')[0], word.split(':').at(-1)]));
  return (text) => meanings.get(text);
}

/** The ranges of Studio's `rangeValue`: one more colour than there are limits. */
export function rangesOf(limits: readonly number[], colors: readonly string[]): JsonObject[] {
  return [...limits, undefined].map((to, i) => ({
    from: limits[i - 1],
    to,
    value: colors[i] ?? colors.at(-1),
  }));
}

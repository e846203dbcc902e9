import type { JsonObject } from '../model/json';

/** What Studio takes as the id of a visualization, input, data source or layout. */
export const STUDIO_ID = /^[\w-]+$/;

/** Returns a function that makes valid ids, none of them taken before or made twice. */
export function idMaker(taken: Iterable<string>): (wish: string) => string {
  const used = new Set(taken);
  return (wish) => {
    const base = wish.replace(/[^\w-]/g, '_');
    let id = base;
    for (let n = 2; used.has(id); n++) id = `${base}_${n}`;
    used.add(id);
    return id;
  };
}

/** Tells the cards, glows, gradient and headings of `decorations.ts` from panels, by their ids. */
export function isDecoration(id: string, type: string, { markdown }: JsonObject): boolean {
  if (type === 'splunk.rectangle') return /^(card_|glow_|gradient(_\d+)?$)/.test(id);
  return id.startsWith('heading_') && typeof markdown === 'string' && /^### .*$/.test(markdown);
}

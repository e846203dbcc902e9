/** What a note means for its panels, from the worst to the mildest. */
export const EFFECTS = ['broken', 'omitted', 'changed', 'none'] as const;

export type Effect = (typeof EFFECTS)[number];

/** Something that an import left out or changed, or that the dashboard needs on the server. */
export interface Note {
  readonly effect: Effect;
  /** The same for every case of its kind, so that the report can group them. */
  readonly text: string;
  /** What this case is about, such as a token's name. The text has no full stop if there is one. */
  readonly subject?: string;
  /** The lines of the source. */
  readonly lines?: readonly number[];
  /** The ids of the panels that it affects. */
  readonly panels?: readonly string[];
}

/** A note that changes nothing in what the panels show. */
export function remark(text: string, subject?: string): Note {
  return { effect: 'none', text, subject };
}

export function sentenceOf({ text, subject, lines = [] }: Note): string {
  const place = lines.length > 0 ? `Line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}: ` : '';
  return place + (subject === undefined ? text : `${text}: ${subject}.`);
}

export function worstFirst<T extends Pick<Note, 'effect'>>(notes: readonly T[]): T[] {
  return notes.toSorted((a, b) => EFFECTS.indexOf(a.effect) - EFFECTS.indexOf(b.effect));
}

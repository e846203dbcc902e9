import { EFFECTS, type Effect, type Note } from './note';

/** The ids of a dashboard's panels, by the worst that the import did to each. */
export type Outcomes = Readonly<Record<Effect, readonly string[]>>;

/** `panels` are those that are in the code. One that was left out is named only by its note. */
export function outcomesOf(panels: readonly string[], notes: readonly Note[]): Outcomes {
  const idsWith = (effect: Effect) =>
    notes.filter((note) => note.effect === effect).flatMap((note) => note.panels ?? []);
  const left = new Set([...panels, ...idsWith('omitted')]);
  const entries = EFFECTS.map((effect) => [
    effect,
    (effect === 'none' ? [...left] : idsWith(effect)).filter((id) => left.delete(id)),
  ]);
  return Object.fromEntries(entries) as Outcomes;
}

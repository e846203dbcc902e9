import { groupBy } from '../model/group-by';
import { printable } from './lines';
import type { Place } from './report';

/** Stacks that share their targets are named together: `dev, prod on kibana, splunk`. */
export function placesOf(places: readonly Place[]): string {
  const stacks = groupBy(places, ({ stack }) => stack).map((group) => ({
    stack: group[0].stack,
    targets: listOf(group.map(({ target }) => target).sort()),
  }));
  const named = groupBy(stacks, ({ targets }) => targets).map(
    (group) => `${listOf(group.map(({ stack }) => stack))} on ${group[0].targets}`,
  );
  return printable(named.join('; '));
}

/** To end a line that holds for only some of a section's places. */
export function exceptionTo(all: readonly Place[], some: readonly Place[]): string {
  const count = (places: readonly Place[]) =>
    new Set(places.map(({ stack, target }) => `${stack} ${target}`)).size;
  return count(some) < count(all) ? `  [${placesOf(some)}]` : '';
}

export function listOf(names: readonly string[]): string {
  return [...new Set(names)].join(', ');
}

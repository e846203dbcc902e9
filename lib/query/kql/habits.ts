import type { Problem } from '../../model/diagnostic';
import { clausesIn, textOf, type KqlMatch, type KqlNode, type KqlRange } from './ast';
import { dateMathIn } from './date-math';
import { printKql } from './print';
import { isTextField } from './values';

/** Warnings for clauses that parse, but mean something other than they do in Lucene or SQL. */
export function habitsIn(filter: KqlNode): Problem[] {
  return clausesIn(filter).flatMap((clause) => {
    const habit = habitOf(clause);
    if (!habit) return [];
    const message = `In KQL, ${printKql(clause)} ${habit.meaning}.`;
    return [{ code: 'kql-habit', severity: 'warning', message, fix: habit.fix }];
  });
}

function habitOf(clause: KqlMatch | KqlRange): { meaning: string; fix: string } | undefined {
  const field = clause.field && textOf(clause.field);
  const value = textOf(clause.value);
  if (field && clause.field?.kind !== 'phrase') {
    if (/^[!+-]/.test(field)) {
      const fix = field.startsWith('+') ? 'Join clauses with "and".' : 'Negate with "not".';
      return { meaning: `reads a field that is named "${field}"`, fix };
    }
    if (field === '_exists_')
      return { meaning: 'reads a field of that name', fix: `Write ${value}: *.` };
    if (/\s/.test(field)) {
      const fix = 'Join clauses with "and" or "or", or put the name in double quotes.';
      return { meaning: `reads a field that is named "${field}"`, fix };
    }
  }
  if (clause.value.kind === 'phrase') {
    if (!/^\*|\*$/.test(value) || value.length === 1) return undefined;
    return { meaning: 'looks for a real star', fix: 'A wildcard needs no quotes.' };
  }
  const literally = `looks for the very text "${value}"`;
  if (/&&|\|\|/.test(value) && !dateMathIn(value))
    return { meaning: literally, fix: 'Write "and" or "or".' };
  if (field === undefined) {
    if (!value.includes('=')) return undefined;
    return {
      meaning: `${literally} in any field`,
      fix: 'Write field: value, or not field: value.',
    };
  }
  if (/^\[.* TO /.test(value))
    return { meaning: literally, fix: `Write ${field} >= … and ${field} <= ….` };
  if (/^'.*'$/.test(value)) return { meaning: literally, fix: 'Use double quotes.' };
  if (/^\/.*[.+[|].*\/$|~\d?$|\^\d+$/.test(value.slice(0, 200))) {
    const fix = 'KQL has no regular expressions, fuzziness or boosts. Use *, or quote the value.';
    return { meaning: literally, fix };
  }
  if (clause.value.kind === 'word' && /\s/.test(value) && !isTextField(field)) {
    const alternatives = `${field}: (${value.split(/\s+/).join(' or ')})`;
    const fix = `For any of them, write ${alternatives}. For one value, put it in double quotes.`;
    return { meaning: `looks for the one value "${value}"`, fix };
  }
  return undefined;
}

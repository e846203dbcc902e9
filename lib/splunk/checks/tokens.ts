import { isArray, isObject, type Json } from '../../model/json';
import { closest } from '../../model/suggest';
import { CLICK_TOKEN, definedTokens, tokensIn } from '../tokens';
import type { Member, CheckedDefinition } from './members';

/** Reports tokens that nothing sets, for which a search would wait for ever, or that two inputs set. */
export function checkTokens(checked: CheckedDefinition): void {
  const { visualizations, inputs, dataSources, conditions, root, flag } = checked;
  const defined = definedTokens(root);
  const scan = (member: Member, value: Json | undefined, inHandler: boolean): void => {
    if (isArray(value)) for (const item of value) scan(member, item, inHandler);
    else if (isObject(value)) {
      for (const key in value) {
        // Studio gives a token its default value as it stands.
        if (key !== 'defaultValue') scan(member, value[key], inHandler || key === 'eventHandlers');
      }
    } else if (typeof value === 'string') {
      for (const name of tokensIn(value)) {
        if (defined.has(name) || (inHandler && CLICK_TOKEN.test(name))) continue;
        const match = closest(name, defined.names);
        flag(member, {
          code: 'unknown-token',
          message: `${member.name} uses the token $${name}$, which nothing sets.`,
          fix: match
            ? `Did you mean $${match}$?`
            : 'Set it with an Input, a drilldown or splunk.tokens. For a dollar sign, write $$.',
        });
      }
    }
  };
  for (const member of [...visualizations, ...inputs, ...dataSources, ...conditions]) {
    scan(member, member.json, false);
  }
  scan(root, root.defaults.json.dataSources, false);

  const setters = new Map<string, Member>();
  for (const input of inputs) {
    const { token, tokenNamespace = 'default' } = input.options;
    if (token === undefined) continue;
    const key = `${tokenNamespace}:${token}`;
    const first = setters.get(key);
    if (tokensIn(`$${key}$`)[0] !== key) {
      const message = `"${token}" cannot be the name of a token.`;
      flag(input, { code: 'invalid-id', message, fix: 'Use only letters, digits and _.' });
    } else if (first) {
      const message = `${input.name} sets the token $${token}$, as "${first.id}" does.`;
      flag(input, { code: 'duplicate-token', message, fix: 'Give one of them another token.' });
    } else setters.set(key, input);
  }
}

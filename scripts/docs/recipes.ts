import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EsqlQuery, Target } from 'dashform';

export const RECIPES_PAGE = join(__dirname, '../../docs/recipes.md');

/** The targets that the recipes take for granted. */
export const recipeTargets = () => [
  Target.kibana(),
  Target.splunk({
    sources: { 'logs-web-*': 'index=logs-web-eu', deploys: 'index=deploys' },
    metrics: { 'metrics-k8s-*': 'index=metrics-k8s-eu' },
  }),
];

/** The query of the starter project, which the recipes build on. */
export const requests = EsqlQuery.from('logs-web-*');

/** The recipes that have code, each under the anchor of its heading. */
export function readRecipes(): { id: string; code: string; picture?: string }[] {
  return readFileSync(RECIPES_PAGE, 'utf8')
    .split(/^## /m)
    .flatMap((section) => {
      const id = section.split('\n', 1)[0]!.toLowerCase().replaceAll(' ', '-');
      const code = /^```ts\n([^]*?)^```/m.exec(section)?.[1];
      return code ? [{ id, code, picture: /^!\[.*\]\((.*)\)/m.exec(section)?.[1] }] : [];
    });
}

import { createRequire } from 'node:module';
import type MarkdownIt from 'markdown-it';
import { maskCredentials, withoutCredentials } from '../../model/credentials-in-urls';
import { panelRule, type Rules } from '../rule';

const MAX_TITLE = 60;

/** Titles and Markdown. */
export const textRules: Rules = {
  'long-title': panelRule('warning', ({ title = '' }) => {
    const { length } = [...title];
    if (length <= MAX_TITLE) return undefined;
    return {
      message: `The title has ${length} characters, so a narrow panel will cut it off.`,
      fix: `Keep it to ${MAX_TITLE}, and move the rest to "description".`,
    };
  }),

  'credentials-in-url': {
    severity: 'warning',
    check: ({ dashboard, document }) => {
      const urls = JSON.stringify(document.content).match(/https?:\/\/[^\s"\\)]+/g) ?? [];
      // A token or a placeholder is filled in for each reader.
      const fixed = urls.map((url) => url.replace(/\$[^$]+\$|\{\{[^{}]+\}\}/g, ''));
      return [...new Set(fixed)]
        .filter((url) => withoutCredentials(url) !== url)
        .map((url) => ({
          origin: dashboard.origin,
          message: `${maskCredentials(url)} holds credentials, which every reader can see.`,
          fix: 'Take them out of the address, and replace them if they were deployed.',
        }));
    },
  },

  'markdown-syntax': panelRule('warning', (panel, { appearance }) => {
    if (panel.type !== 'markdown') return undefined;
    const tokens = parseMarkdown(panel.text);
    if (tokens.some(({ type }) => type.startsWith('html_'))) {
      return {
        message: 'Neither platform renders HTML in Markdown.',
        fix: 'Write it as Markdown, or put it in backticks.',
      };
    }
    if (!appearance.markdownTables && tokens.some(({ type }) => type === 'table_open')) {
      return {
        message: 'Some Splunk releases show a Markdown table as plain text.',
        fix: 'Use a list, or a table panel on StaticData.',
      };
    }
    const leftover = tokens
      .filter(({ type }) => type === 'text')
      .map(
        ({ content }) =>
          /\[[^[\]]+\]\[[^[\]]+\]|\[\^[^[\]]+\]|^#{1,6}(?=[A-Z][a-z])\w+/.exec(content)?.[0],
      )
      .find(Boolean);
    if (!leftover) return undefined;
    return {
      message: `"${leftover}" will show as it is written.`,
      fix: 'Write links as [text](address) and headings with a space after the #. Footnotes are not supported.',
    };
  }),
};

/** Loaded on demand: this module is part of every synthesis, through `Testing`. */
function parseMarkdown(text: string) {
  const Parser = createRequire(__filename)('markdown-it') as typeof MarkdownIt;
  return new Parser({ html: true }).parse(text, {}).flatMap((token) => token.children ?? token);
}

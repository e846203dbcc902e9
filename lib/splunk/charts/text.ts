import type { JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { linkedView } from '../handlers';
import { ARCHETYPES } from '../ruler';
import type { Studio } from '../studio';
import { studioText } from '../tokens';
import { optionText, type View } from './view';

export function markdown(panel: PanelModel<'markdown'>, studio: Studio): View {
  return note(panel, studio.text(panel.text), studio);
}

export function links(panel: PanelModel<'links'>, studio: Studio): View {
  const items = panel.links.map((link) => {
    const view =
      'liveId' in link ? link.liveId : 'dashboard' in link && linkedView(link.dashboard, studio);
    const url = 'url' in link ? link.url : `/app/${studio.target.app}/${view}`;
    const address = url.replace(/[\s<>()\\]/g, (char) =>
      /[()]/.test(char) ? `\\${char}` : encodeURI(char),
    );
    return `[${plainMarkdown(link.label, studio)}](${studioText(address, studio.isToken, '|u')})`;
  });
  return note(panel, items.join(' · '), studio);
}

export function image(panel: PanelModel<'image'>, studio: Studio): View {
  const src = studioText(panel.src, studio.isToken);
  const title = panel.alt && optionText(studio.text(panel.alt));
  return { type: 'splunk.image', options: { src, title, preserveAspectRatio: true } };
}

/** Studio draws no title on Markdown, so the title and description become part of the text. */
function note({ title, description }: PanelModel, body: string, studio: Studio): View {
  const blocks = [
    title && `#### ${plainMarkdown(title, studio)}`,
    description && plainMarkdown(description, studio),
    body,
  ];
  const text = blocks
    .filter(Boolean)
    .join('\n\n')
    // Studio reads a leading quote as a dynamic expression, so an empty definition goes first.
    .replace(/^(?=\s*>)/, '[//]: #\n\n')
    // The margin of a leading code block would make the panel scroll at any height.
    .replace(/^(?=\s*(```|~~~))/, '\u200b\n\n');
  return { type: 'splunk.markdown', options: markdownOptions(text, studio) };
}

export function markdownOptions(markdown: string, { theme, dashboard }: Studio): JsonObject {
  const { font } = ARCHETYPES[dashboard.archetype];
  const fontSize = font > 16 ? 'extraLarge' : font > 14 ? 'large' : undefined;
  return { markdown, fontColor: theme.text, fontSize };
}

/** One line of portable text that Markdown shows as it is. Tokens in it still work. */
export function plainMarkdown(text: string, studio: Studio): string {
  return studio
    .text(text.replace(/\s+/g, ' '))
    .replace(/\$\$|\$[^$]+\$|[\\`*_[\]<>#~&|]/g, (match) =>
      match.length > 1 ? match : `\\${match}`,
    );
}

import MarkdownIt from 'markdown-it';
import type { Figure, InputView } from '../../model/view';
import { css, cssColor, html, Html } from '../html';

const markdown = new MarkdownIt({ html: false });

markdown.renderer.rules.image = (tokens, i) =>
  drawImage(String(tokens[i]?.attrGet('src') ?? ''), tokens[i]?.content).markup;

// A reviewer sees where a link leads, and is taken nowhere.
markdown.renderer.rules.link_open = (tokens, i) =>
  `<a title="${markdown.utils.escapeHtml(String(tokens[i]?.attrGet('href') ?? ''))}">`;

export function drawMarkdown({ text, color, size }: Extract<Figure, { is: 'markdown' }>): Html {
  const style = css({ color: cssColor(color), 'font-size': size });
  return html`<div class="markdown" style="${style}">${new Html(markdown.render(text))}</div>`;
}

/** Only an image that the dashboard holds is shown. Any other would be a request. */
export function isEmbedded(src: string): boolean {
  return /^data:image\//i.test(src);
}

export function drawImage(src: string, alt = ''): Html {
  if (isEmbedded(src)) return html`<img src="${src}" alt="${alt}" />`;
  return drawPlaceholder(alt || 'Image', `Not fetched: ${src}`);
}

export function drawLinks(labels: readonly string[]): Html {
  return html`<div class="links">${labels.map((label) => html`<a>${label}</a>`)}</div>`;
}

export function drawInput({ label, value }: InputView): Html {
  return html`<span class="control"><small>${label}</small><span>${value}</span></span>`;
}

export function drawPlaceholder(heading: string, detail: string): Html {
  return html`<span class="placeholder"><b>${heading}</b><small>${detail}</small></span>`;
}

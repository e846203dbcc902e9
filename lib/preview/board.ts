import type { DashboardModel } from '../model/dashboard';
import type { Diagnostic } from '../model/diagnostic';
import type { Document } from '../model/document';
import type { PanelModel } from '../model/panel';
import { longestOf, partsOf } from '../model/time-range';
import { panelsOf } from '../model/tree';
import { secondsOf } from '../model/duration';
import type { PageView, PanelView, SearchView } from '../model/view';
import { platformOf, viewOf } from '../platforms';
import type { Change } from '../reconcile/changes';
import { asShownOn } from '../synth/as-shown';
import { themeOf } from '../theme/theme';
import { drawBody, type BodyContext } from './body';
import { drawFindingList, drawFindingStrip, type Finding } from './draw/findings';
import { drawInput, isEmbedded } from './draw/text';
import { css, cssColor, html, type Html } from './html';
import { markersOf } from './markers';
import type { RowSource } from './row-source';

type Mark = Change['kind'];

export interface BoardOptions {
  /** By a panel's id in the document. */
  readonly marks?: ReadonlyMap<string, Mark>;
  readonly rowSource?: RowSource;
  readonly findings?: readonly Diagnostic[];
}

/** One document, drawn. */
export interface Board {
  readonly tabs: readonly {
    readonly label: string;
    readonly marked: boolean;
    readonly html: string;
  }[];
  readonly panels: readonly PanelFacts[];
}

/** What the page tells about a panel that is clicked. */
export interface PanelFacts {
  /** The same on every platform. */
  readonly id: string;
  readonly title?: string;
  readonly type: string;
  readonly place?: string;
  readonly queries: readonly Pick<SearchView, 'language' | 'text'>[];
}

const TITLE_HEIGHT = 34;
const DESCRIPTION_HEIGHT = 18;
const FINDING_HEIGHT = 24;

export async function drawBoard(
  document: Document,
  dashboard: DashboardModel,
  { marks, rowSource, findings = [] }: BoardOptions,
): Promise<Board> {
  const { platform } = document.target;
  const { appearance, panelId } = platformOf(document.target);
  const view = viewOf(document);
  const own = themeOf(dashboard);
  const theme = { ...own, ...appearance.fixedColors?.[own.scheme] };
  const panels = new Map(
    panelsOf(asShownOn(document.target, dashboard)).map((panel) => [panelId(panel), panel]),
  );

  const given = new Map(
    await Promise.all(
      [...panels].map(
        async ([id, panel]) => [id, await rowSource?.({ document, dashboard, panel })] as const,
      ),
    ),
  );

  const markers = new Map(
    await Promise.all(
      [...panels].map(async ([id, panel]) => {
        const real = given.get(id);
        const source = real && 'rows' in real ? rowSource : undefined;
        return [id, await markersOf({ document, dashboard, panel }, source)] as const;
      }),
    ),
  );

  const drawPanel = (shown: PanelView) => {
    const panel = panels.get(shown.id);
    const id = panel?.id ?? shown.id;
    const samples = {
      seed: `${dashboard.id}/${id}`,
      seconds: presentSeconds(panel) ?? shown.seconds,
    };
    const found: Finding[] = findings.filter(({ path }) => path === panel?.origin.path);
    const real = given.get(shown.id);
    const keepsSamples = real && 'error' in real && real.keepsSamples;
    if (keepsSamples)
      found.unshift({ severity: 'warning', code: real.origin, message: real.error });
    const context = {
      platform,
      appearance,
      theme,
      samples,
      markers: markers.get(shown.id),
      given: keepsSamples ? undefined : real,
    };
    return frame(shown, panel, context, marks?.get(shown.id), found);
  };
  const { canvas, surface, border, text, muted, accent, scheme } = theme;
  const colors = css({
    '--canvas': canvas,
    '--surface': surface,
    '--border': border,
    '--text': text,
    '--muted': muted,
    '--accent': accent,
    '--warning': theme.warning,
    '--error': theme.critical,
    'color-scheme': scheme,
  });
  const drawPage = ({
    width,
    height,
    background,
    backgroundImage: backdrop = '',
    panels,
  }: PageView) =>
    html`<article class="board ${platform} ${appearance.panels}" style="${colors}">
      <header>
        <div>
          <h1>${view.title}</h1>
          <p>${dashboard.description}</p>
        </div>
        ${view.inputs.map(drawInput)}
      </header>
      <div class="viewport" style="aspect-ratio:${width}/${height}">
        <div class="canvas" style="${css({ width, height, background: cssColor(background) })}">
          ${isEmbedded(backdrop) && html`<img class="backdrop" src="${backdrop}" alt="" />`}${panels.map(drawPanel)}
        </div>
      </div>
      ${drawFindingList(findings, dashboard)}
    </article>`;

  return {
    tabs: view.pages.map((tab) => ({
      label: tab.label,
      marked: tab.panels.some(({ id }) => marks?.has(id)),
      html: drawPage(tab).markup,
    })),
    panels: view.pages
      .flatMap((page) => page.panels)
      .map((shown) => factsOf(shown, panels.get(shown.id))),
  };
}

function factsOf(
  { id, title, type, searches }: PanelView,
  panel: PanelModel | undefined,
): PanelFacts {
  const location = panel?.origin.location;
  const place = location && `${location.file}:${location.line}`;
  const queries = searches.map(({ language, text }) => ({ language, text }));
  return { id: panel?.id ?? id, title: panel?.title ?? title, type, place, queries };
}

function frame(
  shown: PanelView,
  panel: PanelModel | undefined,
  context: Omit<BodyContext, 'width' | 'height'>,
  mark: Mark | undefined,
  findings: readonly Finding[],
): Html {
  const { rect, figure, title, description, background } = shown;
  const place = { left: rect.x, top: rect.y, width: rect.w, height: rect.h };
  if (figure?.is === 'shape') {
    const { fill, stroke, radius, angle } = figure;
    const style = css({
      ...place,
      background:
        cssColor(fill.color, fill.opacity) ?? (angle === undefined ? undefined : 'var(--muted)'),
      'outline-color': cssColor(stroke?.color, stroke?.opacity),
      rotate: `${angle ?? 0}rad`,
      'border-radius': radius,
    });
    return html`<div class="shape" style="${style}" data-mark="${panel && mark}"></div>`;
  }
  if (figure?.is === 'section') {
    return html`<h2 class="section" style="${css(place)}">
      ${title} ${figure.collapsed && html`<small>starts collapsed</small>`}
    </h2>`;
  }
  const height =
    rect.h -
    (title ? TITLE_HEIGHT : 0) -
    (description ? DESCRIPTION_HEIGHT : 0) -
    (findings.length > 0 ? FINDING_HEIGHT : 0);
  const { content, notes = [] } = drawBody(shown, panel, { ...context, width: rect.w, height });
  return html`<section
    class="panel is-${figure?.is ?? 'chart'}"
    style="${css({ ...place, background: cssColor(background) })}"
    tabindex="0"
    data-panel="${panel?.id ?? shown.id}"
    data-mark="${mark}"
  >
    <header>
      <h3>${title}</h3>
      <small class="notes"
        >${[...notes, shown.conditional && 'not always shown'].filter(Boolean).join(' · ')}</small
      >
    </header>
    ${description && html`<p>${description}</p>`}
    <div class="body">${content}</div>
    ${drawFindingStrip(findings)}
  </section>`;
}

/** The payload of a panel that compares has a longer range than the panel shows. */
function presentSeconds(panel: PanelModel | undefined): number | undefined {
  return panel?.timeRange === undefined
    ? undefined
    : secondsOf(longestOf(partsOf(panel.timeRange).own));
}

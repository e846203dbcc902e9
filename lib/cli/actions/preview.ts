import { standBy } from '../app/standby';
import type { Action } from '../define';
import type { PreviewOptions } from '../preview';
import { EXIT } from '../shell';

/** The app's process starts first, so that it loads its packages while we load ours. */
export const preview: Action<PreviewOptions> = async (names, options, shell) => {
  const app = options.skipSynth || options.watch ? undefined : standBy(shell);
  try {
    await (await import('../preview.js')).showPreview(names, options, shell, app);
    return EXIT.fine;
  } finally {
    app?.dismiss();
  }
};

/** What a standby process reads on its standard input when it is to run the app. */
export const RUN = 'run';

/** The flag that makes it compile a small dashboard while it waits. */
export const WARM_UP = '--warm-up';

/** Its exit status if it has not run the app, and the app's own command must. */
export const DECLINED = 75;

/** For what CSS cannot reach, such as a canvas. */
export const darkTheme: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');

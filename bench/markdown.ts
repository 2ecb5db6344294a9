/** The pieces of the Markdown tables that benchmarks print. */

export const row = (...cells: (string | number)[]): string => `| ${cells.join(' | ')} |`;

export const rule = (columns: number): string => row(...Array<string>(columns).fill('---'));

export const verdict = (isMet: boolean): string => (isMet ? 'met' : '**missed**');

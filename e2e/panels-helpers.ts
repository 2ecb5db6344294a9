import type { Locator, Page } from '@playwright/test';
import type { App } from './app';

export const openTab = (page: Page, name: string): Promise<void> => page.getByRole('tab', { name }).click();

/** A button whose whole name this is. */
export const press = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();

export const figureOf = (page: Page, name: string): Locator =>
  page.getByRole('tabpanel').locator(`dt:text-is("${name}") + dd`);

export async function readFigure(page: Page, name: string): Promise<number> {
  return parseFloat((await figureOf(page, name).innerText()).replaceAll(',', ''));
}

/** The data behind a plot, as [x, y] per series. */
export async function savePlot(app: App, title: string): Promise<Record<string, [number, number][]>> {
  const figure = app.page.getByRole('figure', { name: title });
  const { buffer } = await app.download(() => figure.getByRole('button', { name: 'Save data' }).click());
  const series: Record<string, [number, number][]> = {};
  for (const line of buffer.toString().trim().split('\n').slice(1)) {
    const [, name, x, y] = /^("[^"]*"|[^,]*),([^,]*),([^,]*)/.exec(line)!;
    (series[name.replaceAll('"', '')] ??= []).push([Number(x), Number(y)]);
  }
  return series;
}

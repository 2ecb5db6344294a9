import { type App, expect } from './app';

/** The whole text, of which the editor shows only the lines in view. */
export async function readText(app: App): Promise<string> {
  return (await app.download(() => app.button('Save case').click())).buffer.toString();
}

/** Rewrites the case in its editor, and waits until the run has followed. */
export async function editText(app: App, change: (text: string) => string): Promise<void> {
  const [file, address] = [app.page.getByRole('textbox', { name: 'Case file' }), app.page.url()];
  const text = change(await readText(app));
  await file.press('ControlOrMeta+a');
  await app.page.keyboard.insertText(text);
  await file.press('ControlOrMeta+Enter');
  await expect(app.page).not.toHaveURL(address);
}

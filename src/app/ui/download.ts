/** Hands a finished file to the browser to save. */
export function download(fileName: string, content: Blob | string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(typeof content === 'string' ? new Blob([content]) : content);
  link.download = fileName;
  link.click();
  // The browser may still be reading the file when `click` returns.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

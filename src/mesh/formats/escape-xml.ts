/** Makes any text safe inside an XML element or a quoted attribute. */
export function escapeXml(text: string): string {
  // XML has no way to write control characters other than tabs and line ends, nor unpaired surrogates.
  return text
    .replaceAll(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replaceAll(/[<>&"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

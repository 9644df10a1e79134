const MARKER = /^(na|n\/a|n\.a\.|#n\/a|nan|null|nil|none|\\n|-{1,3}|[–—?.])$/i;

/** True for text that programs and people write in place of a missing value, such as `NA` or `\N`. */
export const isMissingMarker = (text: string): boolean => MARKER.test(text.trim());

/** The different markers among some texts. */
export const markersIn = (texts: readonly string[]): string[] => [
  ...new Set(texts.filter(isMissingMarker).map((text) => text.trim())),
];

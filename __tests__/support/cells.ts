import fc from 'fast-check';

/** Text made of the pieces that break tables. */
export const awkwardText = fc.string({
  unit: fc.constantFrom(
    ...'a_ |\\*`<>&[]()!#~$=-+@,;:"\'\n\r\t',
    ...[
      '東京',
      '👋🏽',
      '👨‍👩‍👧',
      '🇩🇪',
      'e\u0301',
      '\u0301',
      '🏽',
      'ｶﾞ',
      '\u200b',
      '\u00a0',
      '\x1b[31m',
      '\x9b',
      '\u202e',
      '\0',
    ],
    ...['<b>', '<br>', '&amp;', '**', 'http://example.org/', 'www.example.org', '[a](b)'],
  ),
});

/** What a reader should see of a text. */
export const asShown = (text) =>
  [...text.replace(/\r\n?/g, '\n')]
    .map(
      (character) =>
        ({ '\x1b': '\\u001b', '\x9b': '\\u009b', '\u202e': '\\u202e', '\0': '\\u0000' })[
          character
        ] ?? character,
    )
    .join('');

/** Up to here, both the digits and the power of ten are exact, so one division rounds correctly. */
const MAX_DIGITS = 15;
const [MINUS, POINT, ZERO] = [45, 46, 48];

/** The short cut for text such as `-12.5`, which most input is. Anything else gives `NaN`. */
export function cleanNumber(text: string, allowsPoint: boolean): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === start || text.length - start > MAX_DIGITS) return NaN;
  let digits = 0;
  let scale = 0;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      scale *= 10;
    } else if (code === POINT && allowsPoint && scale === 0 && i > start) scale = 1;
    else return NaN;
  }
  const value = scale > 1 ? digits / scale : digits;
  return start ? -value : value;
}

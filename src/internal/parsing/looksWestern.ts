export const BYTES_TO_JUDGE = 4;

/**
 * True if bytes that are not UTF-8 may well be Windows-1252. Western text has its accented letters among
 * ASCII ones, while other scripts have runs of high bytes.
 */
export const looksWestern = (bytes: Uint8Array): boolean =>
  bytes.subarray(0, BYTES_TO_JUDGE).filter((byte) => byte >= 0x80).length < 3;

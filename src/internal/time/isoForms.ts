// `readISO` is the one grammar of ISO 8601: it says what a text means, and whether that time exists.
// These are parts of that grammar, which some other reader can be trusted to read alike.

const CLOCK = /(([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?|24:00(:00(\.0+)?)?)/.source;
const OFFSET_HOURS = /[+-]([01]\d|2[0-3])/.source;

/** A calendar day, with its separators. */
export const ISO_DAY = /^\d{4}-\d\d-\d\d$/;

/** What `new Date` reads alike in every engine and every time zone. */
export const ZONE_PROOF_TIME = /* @__PURE__ */ new RegExp(
  `^([+-]\\d\\d)?\\d{4}-\\d\\d(-\\d\\d(T${CLOCK}(Z|${OFFSET_HOURS}:[0-5]\\d))?)?$`,
);

/** What both databases are made to read. It is a PostgreSQL pattern too. */
export const DATABASE_TIME = /* @__PURE__ */ new RegExp(
  `^\\d{4}-\\d\\d-\\d\\d([T ]${CLOCK} ?(Z|${OFFSET_HOURS}(:?[0-5]\\d)?)?)?$`,
);

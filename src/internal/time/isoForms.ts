// `readISO` is our only parser of ISO 8601. These patterns match subsets of its grammar that other
// parsers can be trusted to read the same way.

const CLOCK = /(([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?|24:00(:00(\.0+)?)?)/.source;
const OFFSET_HOURS = /[+-]([01]\d|2[0-3])/.source;

/** A calendar day, with its separators. */
export const ISO_DAY = /^\d{4}-\d\d-\d\d$/;

/** What `new Date` reads alike in every engine and every time zone. */
export const ZONE_PROOF_TIME = /* @__PURE__ */ new RegExp(
  `^([+-]\\d\\d)?\\d{4}-\\d\\d(-\\d\\d(T${CLOCK}(Z|${OFFSET_HOURS}:[0-5]\\d))?)?$`,
);

/** What both databases can be made to parse. It is also valid as a PostgreSQL pattern. */
export const DATABASE_TIME = /* @__PURE__ */ new RegExp(
  `^\\d{4}-\\d\\d-\\d\\d([T ]${CLOCK} ?(Z|${OFFSET_HOURS}(:?[0-5]\\d)?)?)?$`,
);

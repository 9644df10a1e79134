// The names of the functions that make an expression. The text format, the SQL translator and the
// ESLint plugin each keep a table under these names, so after a name is added here, the compiler
// lists every place that still needs it.

/** These record a node of the kind `call`, which every back end has to know. */
export type CallName = 'asNumber' | 'asDate' | 'outer' | 'round' | 'startOf' | 'rollup';

/** The others only put together nodes that exist without them. */
export type FreeFunctionName = CallName | 'lit' | 'tuple' | 'record' | 'fromPath' | 'toSField';

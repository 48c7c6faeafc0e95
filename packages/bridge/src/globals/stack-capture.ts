// `Error.captureStackTrace(error, above)` keeps only the frames that led to the function `above`. In JavaScriptCore a
// function that ends in a call has no frame, and then none is kept at all. That happens to each error of zod's `parse`.

const errors = Error as unknown as { captureStackTrace(target: { stack?: unknown }, above?: unknown): void };
const capture = errors.captureStackTrace;

errors.captureStackTrace = function captureStackTrace(target, above) {
  capture(target, above ?? captureStackTrace);
  if (!target.stack) capture(target, captureStackTrace);
};

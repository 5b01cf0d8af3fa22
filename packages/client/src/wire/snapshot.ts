/** Copies a request that is written later, so that its caller may reuse the object at once. */
export function snapshot(request: unknown): unknown {
  return request && Object.getPrototypeOf(request) === Object.prototype ? { ...request } : request;
}

import { ServiceError } from "@aerogram/contract";
import type { Exchange } from "../call/exchange.js";
import type { HostOperation } from "../registry/operation.js";
import type { FieldValues } from "../types/field-values.js";

/**
 * A POST to a query's route may have been meant to add a row, and a 200 would say that it had. So one that is empty,
 * or gives most of a row's fields, is refused.
 */
export function assertIsQuery({ queriedKeys = [] }: HostOperation, request: unknown, exchange: Exchange): void {
  const isEmpty = exchange.request.bodyState === "none" && !exchange.line.queryText;
  const given = queriedKeys.filter((key) => (request as FieldValues | undefined)?.[key] !== undefined);
  if (!isEmpty && given.length * 2 <= queriedKeys.length) return;
  const message = "This path adds no rows. If the POST is a query, give it the header X-Http-Method-Override: GET";
  throw new ServiceError(405, message, { responseHeaders: { allow: exchange.route.allow ?? "GET, HEAD" } });
}

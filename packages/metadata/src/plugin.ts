import { ServiceError } from "@aerogram/contract";
import type { Plugin, RouteHandler } from "@aerogram/server";
import { serveAsset } from "./assets/serve.js";
import { dtoClasses } from "./codegen/classes.js";
import { sourceFile } from "./codegen/file.js";
import { zodMessages } from "./codegen/messages.js";
import { indexPage } from "./explorer/index-page.js";
import { messagePage } from "./explorer/message-page.js";
import { htmlView } from "./html/view.js";
import { openApiDocument } from "./openapi/document.js";
import type { MetadataOptions } from "./site/options.js";
import { Site } from "./site/site.js";

/**
 * Adds the HTML format, an explorer at `/metadata`, `/openapi.json`, and generated code at `/types/typescript` and
 * `/types/zod`.
 *
 * @example
 * new AppHost({ plugins: [metadata({ title: "Todos", exportTypes: { Todo } })] });
 */
export function metadata(options: MetadataOptions = {}): Plugin {
  return {
    name: "metadata",
    setup(host) {
      const site = new Site(host, options);
      if (options.html ?? true) host.contentTypes.register(htmlView(site));
      host.route(`GET ${site.path}/assets/{file}`, serveAsset);

      const descriptions: Record<string, RouteHandler> = {
        [site.path]: (ctx) => indexPage(site, ctx),
        [`${site.path}/{name}`]: (ctx) => messagePage(site, ctx),
        "/openapi.json": (ctx) => Response.json(openApiDocument(site, ctx.basePath)),
        "/types/typescript": (ctx) => sourceFile(site.api, dtoClasses, ctx),
        "/types/zod": (ctx) => sourceFile(site.api, zodMessages, ctx),
      };
      for (const [path, describe] of Object.entries(descriptions)) {
        host.route(`GET ${path}`, async (ctx) => {
          if (options.authorize) {
            // A shared cache would give the answer to callers that `authorize` never saw.
            ctx.setHeader("cache-control", "private");
            if (!(await options.authorize(ctx))) throw new ServiceError(403, "The API's description is private");
          }
          return describe(ctx);
        });
      }
    },
  };
}

// The host on workerd, which has no SQL, password hashing or topics. `/check` runs the clients there too.
import { credentials } from "@aerogram/auth";
import { ANN, checkHostAt, NOT_ON_WORKERD } from "./checks.mjs";
import { createHost } from "./host.mjs";

const verify = (userName, password) => (password === ANN.password ? { id: "1", userName } : undefined);
const { host } = createHost({ passwords: credentials({ verify }), rows: [] });
host.route("GET /check", async ({ origin }) => Response.json(await checkHostAt(origin, NOT_ON_WORKERD)));

export default { fetch: host.fetch };

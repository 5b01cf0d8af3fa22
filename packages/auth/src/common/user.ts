import * as z from "zod";

/** Someone who can sign in. */
export interface User {
  readonly id: string;
  readonly userName: string;
  readonly displayName?: string | undefined;
  readonly firstName?: string | undefined;
  readonly lastName?: string | undefined;
  readonly email?: string | undefined;
  /** Anyone can register any address: `email` proves nothing unless this is set. */
  readonly emailVerified: boolean;
  readonly roles: readonly string[];
  readonly permissions: readonly string[];
  /** A disabled user cannot sign in, and has no sessions. */
  readonly disabled: boolean;
}

/** A user as your own code returns one. Fields that a `User` does not have are dropped. */
export type ExternalUser = { readonly id: string | number; readonly userName: string } & {
  readonly [K in Exclude<keyof User, "id" | "userName">]?: User[K] | null | undefined;
};

/** What your own code answers when it is asked for a user. */
export type MaybeUser = ExternalUser | false | null | undefined;

/** A user who has just proved who they are. */
export interface Identity {
  readonly user: User;
  readonly provider: string;
  /** The stamp of their account. Absent for a user from outside the repository. */
  readonly stamp?: string | undefined;
  /** What an OAuth provider granted. */
  readonly accessToken?: string | undefined;
}

const or = <Value, Fallback>(schema: z.ZodType<Value>, fallback: () => Fallback) =>
  schema.nullish().transform((value) => value ?? fallback());
const text = or(z.string(), () => undefined);
const flag = or(z.boolean(), () => false);
const names = or(z.array(z.string()), (): string[] => []);

const UserSchema = z.object({
  id: z.union([z.string().min(1), z.int()]).transform(String),
  userName: z.string().min(1),
  displayName: text,
  firstName: text,
  lastName: text,
  email: text,
  emailVerified: flag,
  roles: names,
  permissions: names,
  disabled: flag,
});

/** A copy with a user's fields and no others. It is strict, since `true` or `roles: "NotAdmin"` must not pass. */
export function toUser(given: ExternalUser): User {
  const result = UserSchema.safeParse(given);
  if (result.success) return result.data;
  throw new TypeError(`A user is { id, userName, roles?, ... }, which this is not:\n${z.prettifyError(result.error)}`);
}

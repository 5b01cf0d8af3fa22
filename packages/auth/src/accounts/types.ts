import type { User } from "../common/user.js";

/** The fields of a user that can be changed. Those left out stay as they are. */
export interface UserChanges extends Partial<Omit<User, "id" | "userName">> {
  /** 8 to 1,024 characters. A new one ends the user's sessions. */
  readonly password?: string | undefined;
}

/** A user to add. It needs a `userName` or an `email`, which then serves as the name. */
export interface NewUser extends UserChanges {
  /** 3 to 36 letters and digits, each optionally followed by one of `._-`. Letter case does not tell names apart. */
  readonly userName?: string | undefined;
}

/** The users of the repository. Invalid input is a `ServiceError` of status 400 that names the field. */
export interface Users {
  /** Throws `AlreadyExists` if the name or the email is taken. */
  create(user: NewUser): Promise<User>;
  get(id: string): Promise<User | undefined>;
  find(userNameOrEmail: string): Promise<User | undefined>;
  /** Takes effect on live sessions. A new `email` is unverified, unless `emailVerified` comes with it. */
  update(id: string, changes: UserChanges): Promise<User>;
  /** Ends every session of a user, on every host. */
  signOut(id: string): Promise<void>;
  remove(id: string): Promise<void>;
}

// workerd loads no native code, and a bundle for it that so much as imports @node-rs/argon2 fails to build.

function refuse(): Promise<never> {
  return Promise.reject(new Error("Passwords cannot be hashed on workerd. Check them with credentials({ verify })"));
}

export { refuse as hash, refuse as verify };

import { withoutText } from "../centre/platform/log.ts";

type Entrypoint = { ctx: { id?: DurableObjectId } };

/** Whatever a method of an object or entrypoint throws, the runtime logs whole. This leaves it no text of a user's. */
export function guardExits({ name, prototype }: { name: string; prototype: object }): void {
  for (const [key, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (key === "constructor" || typeof method !== "function") continue;
    const fail = ({ ctx }: Entrypoint, error: unknown): never => {
      // Every object's name begins with its centre's.
      throw withoutText(`${name}.${key}-failed`, error, ctx.id?.name?.split("/")[0]);
    };
    Object.defineProperty(prototype, key, {
      value(this: Entrypoint, ...given: unknown[]): unknown {
        try {
          const result = method.apply(this, given);
          return result instanceof Promise ? result.catch((error) => fail(this, error)) : result;
        } catch (error) {
          return fail(this, error);
        }
      },
    });
  }
}

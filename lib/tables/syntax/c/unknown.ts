/** A value that the files do not settle. It is no Error, since many are thrown and none needs a stack. */
export class Unknown {
  constructor(
    readonly reason: string,
    /** The name that has no value, if that is the cause. */
    readonly name?: string,
  ) {}
}

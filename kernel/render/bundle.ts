/** A Jupyter MIME bundle, ready to be the content of a `display_data` message. */
export interface Bundle {
  readonly data: Readonly<Record<string, string | object>>;
  readonly metadata: Readonly<Record<string, object>>;
}

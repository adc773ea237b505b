declare module 'virtual:runtime' {
  const declarations: readonly {
    readonly name: string;
    readonly uses: readonly string[];
    readonly ts: string;
    readonly js: string;
  }[];
  export default declarations;
}

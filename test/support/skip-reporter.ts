/** Lists every skipped test, and under PACVAULT_STRICT=1 fails the run for them. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const tests = (state) => modules.flatMap((module) => [...module.children.allTests(state)]);
    const skipped = tests('skipped');
    for (const { fullName } of skipped) console.log(`Skipped: ${fullName}`);
    if (skipped.length > 0 && process.env.PACVAULT_STRICT === '1') {
      console.log('A skipped test is a failure under PACVAULT_STRICT=1.');
      process.exitCode = 1;
    }
    console.log(
      `${tests('passed').length} passed, ${tests('failed').length} failed, ${skipped.length} skipped`,
    );
  }
}

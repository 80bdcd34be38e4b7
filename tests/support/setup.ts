import fc from 'fast-check'

fc.configureGlobal({ seed: Number(process.env.COVERLAB_TEST_SEED ?? 2020) })

packages:
  - packages/*
  - apps/*
  - bench
  - e2e
  - tools

catalog:
  "@types/express": ^5.0.0
  express: ^5.3.0
  kysely: ^0.28.21
  undici: ^7.30.5
  zod: ^4.1.13

overrides:
  # Fastify, a peer in the benchmark, would otherwise pull in a release that needs Node 22.
  light-my-request>cookie: ^1.1.1

engineStrict: true
strictDepBuilds: true
allowBuilds:
  esbuild: false
  # Its addon comes prebuilt, as an optional dependency, so the benchmark still runs msgpackr with it.
  msgpackr-extract: false
# A release has to be a day old before it can enter the lockfile.
minimumReleaseAge: 1440

# The tools live in tools/, so that installing from a git URL does not fetch them.
publicHoistPattern:
  - "@biomejs/biome"
  - fast-check
  - oxlint
  - oxlint-tsgolint
  - tsx
  - turbo
  - vitest

# A fixed sample of the paper's networks with every topology and layout: 16 of 36 grid points, 8 of 60 and 4 of 120.
name: Network design under congestion
instances:
  - {generate: endpptc, seeds: 1, set: {topology: grid, layout: aside, height: 3, width: 12, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 2, set: {topology: grid-like, layout: aside, height: 4, width: 9, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 3, set: {topology: irregular, layout: aside, height: 6, width: 6, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 4, set: {topology: sparse, layout: aside, height: 3, width: 12, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 5, set: {topology: grid, layout: surrounding, height: 4, width: 9, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 6, set: {topology: grid-like, layout: surrounding, height: 6, width: 6, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 7, set: {topology: irregular, layout: surrounding, height: 3, width: 12, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 8, set: {topology: sparse, layout: surrounding, height: 4, width: 9, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 9, set: {topology: grid, layout: aside, height: 6, width: 6, distance: 4, stepSeconds: 18}}
  - {generate: endpptc, seeds: 10, set: {topology: grid-like, layout: aside, height: 3, width: 12, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 11, set: {topology: irregular, layout: aside, height: 4, width: 9, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 12, set: {topology: sparse, layout: aside, height: 6, width: 6, distance: 4, stepSeconds: 18}}
  - {generate: endpptc, seeds: 13, set: {topology: grid, layout: surrounding, height: 3, width: 12, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 14, set: {topology: grid-like, layout: surrounding, height: 4, width: 9, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 15, set: {topology: irregular, layout: surrounding, height: 6, width: 6, distance: 4, stepSeconds: 18}}
  - {generate: endpptc, seeds: 16, set: {topology: sparse, layout: surrounding, height: 3, width: 12, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 1, set: {topology: grid, layout: aside, height: 4, width: 15, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 2, set: {topology: grid-like, layout: aside, height: 5, width: 12, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 3, set: {topology: irregular, layout: aside, height: 6, width: 10, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 4, set: {topology: sparse, layout: aside, height: 4, width: 15, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 5, set: {topology: grid, layout: surrounding, height: 5, width: 12, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 6, set: {topology: grid-like, layout: surrounding, height: 6, width: 10, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 7, set: {topology: irregular, layout: surrounding, height: 4, width: 15, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 8, set: {topology: sparse, layout: surrounding, height: 5, width: 12, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 1, set: {topology: grid, layout: aside, height: 6, width: 20, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 2, set: {topology: grid-like, layout: surrounding, height: 8, width: 15, distance: 3, stepSeconds: 18}}
  - {generate: endpptc, seeds: 3, set: {topology: irregular, layout: aside, height: 10, width: 12, distance: 5, stepSeconds: 18}}
  - {generate: endpptc, seeds: 4, set: {topology: sparse, layout: surrounding, height: 6, width: 20, distance: 5, stepSeconds: 18}}
timeLimit: 120

"""Hide a group, and judge the result with a detector that graphveil does not have.

The group is the students of Les Misérables. The judge is NetworkX's fluid communities (Parés et al., 2017), which no
plan is fitted to. Its runs differ, so it gets many.
"""

import statistics

import networkx

import graphveil

STUDENTS = {"Enjolras", "Combeferre", "Prouvaire", "Feuilly", "Courfeyrac", "Bahorel", "Bossuet", "Joly", "Grantaire"}
BUDGET = 30
COMMUNITIES = 6  # which the judge must be told; the other detectors find about so many
RUNS = 50


def overlap(network: networkx.Graph) -> float:
    """Return the mean F1 score of the community that is most like the group: 1 if the judge finds just them."""
    scores = []
    for seed in range(RUNS):
        found = networkx.community.asyn_fluidc(network, COMMUNITIES, seed=seed)
        scores.append(max(2 * len(STUDENTS & people) / (len(STUDENTS) + len(people)) for people in found))
    return statistics.mean(scores)


def main() -> None:
    before = networkx.les_miserables_graph()
    plan = graphveil.hide_group(before, sorted(STUDENTS), budget=BUDGET)
    after = plan.apply(before)
    print(plan)
    print(f"\nOverlap with the nearest fluid community: {overlap(before):.2f} before, {overlap(after):.2f} after.")

    # graphveil can also score the judge's partition as it does those of its own detectors.
    for when, network in ("before", before), ("after", after):
        partition = networkx.community.asyn_fluidc(network, COMMUNITIES, seed=0)
        print(
            f"Concealment in one run, {when}: {graphveil.concealment(network, STUDENTS, partition=partition).mean:.2f}"
        )


if __name__ == "__main__":
    main()

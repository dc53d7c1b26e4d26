"""Hide the instructor of Zachary's karate club, and have NetworkX confirm the ranks that the plan states."""

import sys

import networkx

import graphveil

INSTRUCTOR = 0
MEASURES = {
    "degree": networkx.degree_centrality,
    "closeness": networkx.closeness_centrality,
    "betweenness": networkx.betweenness_centrality,
}


def rank_of(person: int, scores: dict[int, float]) -> int:
    """Return 1 more than the number of people with a higher score. Rounding makes nobody higher."""
    return 1 + sum(score > scores[person] * (1 + 1e-9) for score in scores.values())


def main() -> None:
    before = networkx.karate_club_graph()
    plan = graphveil.hide_node(before, INSTRUCTOR, budget=10)
    after = plan.apply(before)
    print(plan, end="\n\n")

    for measure, centrality in MEASURES.items():
        stated = plan.before[measure].rank, plan.after[measure].rank
        found = rank_of(INSTRUCTOR, centrality(before)), rank_of(INSTRUCTOR, centrality(after))
        if stated != found:
            sys.exit(f"By {measure}, the plan states the ranks {stated}, but NetworkX finds {found}.")
        print(f"NetworkX confirms {measure}: rank {found[0]} before, and {found[1]} after.")


if __name__ == "__main__":
    main()

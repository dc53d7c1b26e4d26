// Package hide plans the few changes of ties that hide a person, a group, a membership or a tie.
//
// It implements Waniek, Michalak, Rahwan and Wooldridge, "Hiding Individuals and Communities in a Social
// Network" (2018), and searches that do better. Each goal has a function that returns a [Plan].
//
// The same network, options and seed give the same plan on any machine and any number of threads,
// because a search counts its work in estimates made from the network's size, and never reads a clock.
package hide

// Lawler and Moore's table for one machine, as fast as a compiler makes it. It finds the best value, but no plan.
//
// Reads "n", then n lines of "duration due gain". Prints the most on-time gain and the milliseconds that it took.
// Both tables are mirrored, with the load falling as the index rises, so that a forward loop can work in place.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

struct Job {
  int64_t duration, due, gain;
};

static int64_t mostTime(const std::vector<Job>& jobs, int64_t horizon) {
  std::vector<uint64_t> words(horizon / 64 + 2);
  words[horizon / 64] = uint64_t{1} << (horizon % 64);
  int64_t top = 0;
  for (const Job& job : jobs) {
    top = std::min(job.due, top + job.duration);
    const int64_t first = horizon - top, last = (horizon - job.duration) / 64;
    const int bits = job.duration % 64;
    uint64_t* to = words.data();
    const uint64_t* from = to + job.duration / 64;
#pragma GCC ivdep
    for (int64_t i = first / 64; i <= last; i++) to[i] |= from[i] >> bits | from[i + 1] << 1 << (63 - bits);
    to[first / 64] &= ~uint64_t{0} << (first % 64);
  }
  const auto word = std::find_if(words.begin(), words.end(), [](uint64_t bits) { return bits != 0; });
  return horizon - (64 * (word - words.begin()) + __builtin_ctzll(*word));
}

// The total gain must be below 2^31.
static int64_t mostGain(const std::vector<Job>& jobs, int64_t horizon) {
  std::vector<int32_t> cells(horizon + 1, INT32_MIN);
  cells[horizon] = 0;
  int64_t top = 0;
  for (const Job& job : jobs) {
    top = std::min(job.due, top + job.duration);
    const int32_t gain = job.gain;
    int32_t* to = cells.data();
    const int32_t* from = to + job.duration;
#pragma GCC ivdep
    for (int64_t i = horizon - top, last = horizon - job.duration; i <= last; i++) to[i] = std::max(to[i], from[i] + gain);
  }
  return *std::max_element(cells.begin(), cells.end());
}

int main(int, char** arguments) {
  size_t count;
  std::cin >> count;
  std::vector<Job> jobs;
  for (Job job; count-- > 0 && std::cin >> job.duration >> job.due >> job.gain;) {
    if (job.duration <= job.due) jobs.push_back(job);
  }
  const auto start = std::chrono::steady_clock::now();
  std::sort(jobs.begin(), jobs.end(), [](const Job& a, const Job& b) { return a.due < b.due; });
  const int64_t horizon = jobs.empty() ? 0 : jobs.back().due;
  const int64_t gain = (std::string(arguments[1]) == "time" ? mostTime : mostGain)(jobs, horizon);
  const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << gain << ' ' << elapsed.count() << '\n';
}
